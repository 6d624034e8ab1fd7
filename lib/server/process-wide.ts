/** One value for the whole process: Next.js loads a module once for pages and again for route handlers. */
export function processWide<Value>(name: string, create: () => Value): Value {
  const holder = globalThis as Record<symbol, Value | undefined>;
  return (holder[Symbol.for(`aos-console.${name}`)] ??= create());
}
