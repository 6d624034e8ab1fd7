import { isJclName } from './operands.ts';
import type { JclOptions } from './model.ts';

export const LONGEST_SYMBOL_VALUE = 255;
const SYMBOL_OR_APOSTROPHE = /'|&&|&([A-Z@#$][A-Z0-9@#$]{0,7})(?![A-Z0-9@#$])\.?/gi;

function systemSymbols({ user = 'DBA', time = 0 }: JclOptions): Record<string, string> {
  const date = new Date(time);
  const [year = '', MON = '', DAY = '', HR = '', MIN = '', SEC = ''] = date.toISOString().split(/\D/);
  const dayOfYear = Math.floor((time - Date.UTC(Number(year), 0, 1)) / 86_400_000) + 1;
  const clock = {
    ...{ YR4: year, YR2: year.slice(2), MON, DAY, HR, MIN, SEC },
    YYMMDD: year.slice(2) + MON + DAY,
    HHMMSS: HR + MIN + SEC,
    JDAY: String(dayOfYear).padStart(3, '0'),
    WDAY: date.toUTCString().slice(0, 3).toUpperCase(),
  };
  return {
    ...clock,
    ...Object.fromEntries(Object.entries(clock).map(([name, value]) => [`L${name}`, value])),
    ...{ SYSNAME: 'SIM1', SYSPLEX: 'SIMPLEX', SYSCLONE: 'S1', SYSR1: 'SIMRES' },
    SYSUID: isJclName(user.toUpperCase()) ? user.toUpperCase() : 'DBA',
  };
}

/** The symbols in force at one level: a procedure's own, then its caller's, then those of SET and the system. */
export class Symbols {
  private readonly values = new Map<string, string>();
  private readonly used = new Set<string>();

  /** `standalone` is for a procedure that nothing calls, where an empty default is a value still to come. */
  constructor(
    private readonly outer?: Symbols,
    readonly standalone: boolean = outer?.standalone ?? false,
  ) {}

  static ofSystem(options: JclOptions): Symbols {
    const symbols = new Symbols();
    for (const [name, value] of Object.entries(systemSymbols(options))) symbols.define(name, value);
    return symbols;
  }

  define(name: string, value: string): void {
    this.values.set(name, value);
  }

  /** SET changes the nearest symbol of that name; a new one lasts for the rest of the job. */
  set(name: string, value: string): void {
    if (this.values.has(name) || !this.outer?.outer) this.define(name, value);
    else this.outer.set(name, value);
  }

  wasUsed(name: string): boolean {
    return this.used.has(name);
  }

  /** Between apostrophes, an ampersand that begins no known symbol is just text. */
  substitute(text: string, onUnknown?: (name: string, offset: number) => void): { text: string; resolved: boolean } {
    if (!text.includes('&')) return { text, resolved: true };
    let [quoted, resolved] = [false, true];
    const replaced = text.replace(SYMBOL_OR_APOSTROPHE, (found, name: string | undefined, offset: number) => {
      if (found === "'") quoted = !quoted;
      if (name === undefined) return found;
      const value = this.lookUp(name.toUpperCase());
      if (value === undefined && quoted) return found;
      if (value === undefined) onUnknown?.(name, offset);
      const pending = value === undefined || (value === '' && this.standalone);
      if (pending || /(?<!&)&[A-Z@#$]/.test(value)) resolved = false;
      return pending ? found : value;
    });
    return { text: replaced, resolved };
  }

  private lookUp(name: string): string | undefined {
    this.used.add(name);
    return this.values.get(name) ?? this.outer?.lookUp(name);
  }
}
