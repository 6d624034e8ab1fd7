/**
 * An identifier, what it means, and the way out. A vendor identifier is used only where its meaning is documented;
 * all others are `SIM-nnn`. From 121 on each utility has its own `ERROR-nnn`, so those are written `ADARAI ERROR-121`.
 */
export type Entry = readonly [id: string, meaning: string, remedy: string];

export type Entries = Record<string, Entry>;
