import type { Fdt, Field } from '../syntax/fields/fdt.ts';
import type { Random } from '../system/random.ts';
import type { Fields, Scalar } from './record-format.ts';

const words = (text: string): string[] => text.split(',');

/** Invented values, chosen by the comment on the field's card. The first pattern that matches wins. */
const VOCABULARIES: [RegExp, string[]][] = [
  [
    /FIRST/,
    words(
      'ANNA,BEN,CARMEN,DAVID,ELENA,FARID,GRETA,HIRO,INES,JONAS,KIRA,LUIS,MARIA,NOAH,OLGA,PRIYA,RAUL,SOFIA,TOMAS,YUKI',
    ),
  ],
  [/CITY/, words('DARMSTADT,DERBY,MADRID,PARIS,RESTON,OSLO,VIENNA,TOKYO,LISBON,DENVER,LYON,MILAN,TORONTO,PERTH')],
  [/COUNTRY/, words('D,UK,E,F,USA,N,A,J,P,I,CDN,AUS')],
  [
    /STREET|ADDRESS/,
    words('12 MILL LANE,4 STATION ROAD,88 HARBOUR WAY,301 ELM STREET,7 MARKET SQUARE,19 KINGS PARADE'),
  ],
  [/DEPT|DEPARTMENT/, words('SALE10,SALE20,COMP01,COMP02,MGMT10,FINA01,TECH05,PROD30')],
  [/JOB|TITLE/, words('PROGRAMMER,ANALYST,DBA,MANAGER,SECRETARY,SALES PERSON,ACCOUNTANT,OPERATOR,ENGINEER')],
  [/LANG/, words('ENG,GER,FRE,SPA,ITA,JAP,POR,DUT')],
  [/CURR/, words('EUR,GBP,USD,JPY,CHF,NOK')],
  [/PRICE-TEXT/, words('$4.50,$12.00,$19.99,$75.00,$120.00,$349.00')],
  [/MAKE/, words('FORD,OPEL,VOLVO,RENAULT,TOYOTA,FIAT,SEAT,AUDI,SKODA')],
  [/MODEL/, words('SALOON,ESTATE,HATCHBACK,COUPE,VAN,PICKUP')],
  [/COLOU?R/, words('BLACK,WHITE,SILVER,RED,BLUE,GREEN,GREY')],
  [/STATUS/, words('OPEN,PAID,SHIPPED,CLOSED,ON HOLD')],
  [/PRODUCT|ITEM/, words('BEARING,GASKET,VALVE,PUMP,FILTER,CABLE,SWITCH,BRACKET,HOSE CLAMP,RELAY')],
  [/COMPANY/, words('HARBOUR TOOLS,NORTH MILL,ELM FREIGHT,RIVER METALS,SUMMIT FOODS,ORCHARD PRESS')],
  [
    /NAME/,
    words(
      'ADLER,BAKER,CASTRO,DUBOIS,ERIKSEN,FISCHER,GARCIA,HANSEN,ITO,JONES,KOWALSKI,LOPEZ,MEYER,NOVAK,OKAFOR,PATEL,ROSSI,SILVA,TANAKA,WEBER',
    ),
  ],
];
const TEXT = words(
  'CHECKED,RENEWED,SEE NOTE,PRIORITY,STANDARD,CALL BACK,APPROVED,ARCHIVE,REVIEW IN SPRING,SENT BY POST',
);
const WIDE_TEXT = words('Zürich,São Paulo,東京,大阪,Αθήνα,Kraków,Москва,Reykjavík,서울,Besançon');
/** The Japanese encodings hold all of these, and the Western ones few. */
const LOCAL_TEXT = words('東京,大阪,札幌,京都,横浜,Москва,Киев,ΑΘΗΝΑ,Lisboa,Oslo');
/** An FDT with more fields than this leaves some null-suppressed ones empty, so that a record fits its block. */
const MOST_FILLED_FIELDS = 100;
const UNIQUE_BASE = 10_000_000;

type Maker = (random: Random, isn: number) => Fields[string];

/** Makes believable values for the fields of one FDT. */
export class SampleValues {
  private readonly makers: [name: string, make: Maker][] = [];
  /** Fields that an update may change: not the unique ones, and not one part of a periodic group. */
  private readonly changeable: [name: string, make: Maker][] = [];

  constructor({ fields }: Fdt) {
    let periodic = false;
    const stride = Math.ceil(fields.length / MOST_FILLED_FIELDS);
    for (const [index, field] of fields.entries()) {
      if (field.level === 1) periodic = field.options.includes('PE');
      const optional = field.options.includes('NU') && !field.options.includes('UQ');
      if (!field.format || (optional && index % stride > 0)) continue;
      const scalar = scalarMaker(field);
      const multiple = field.options.includes('MU') && !field.options.includes('UQ');
      const single: Maker = multiple
        ? (random, isn) => Array.from({ length: random.between(1, 3) }, () => scalar(random, isn))
        : scalar;
      // The ISN fixes the number of occurrences, so that all fields of the group agree.
      const make: Maker = periodic
        ? (random, isn) => Array.from({ length: 1 + (isn % 3) }, () => single(random, isn)) as Scalar[]
        : single;
      this.makers.push([field.name, make]);
      if (!field.options.includes('UQ')) this.changeable.push([field.name, make]);
    }
  }

  record(random: Random, isn: number): Fields {
    const fields: Fields = {};
    for (const [name, make] of this.makers) fields[name] = make(random, isn);
    return fields;
  }

  /** A new value for one field, or nothing if every field is unique. */
  change(random: Random, isn: number): Fields | undefined {
    if (this.changeable.length === 0) return undefined;
    const [name, make] = random.pick(this.changeable);
    return { [name]: make(random, isn) };
  }
}

function digitsOf(format: Field['format'], bytes: number): number {
  if (format === 'P') return 2 * bytes - 1;
  if (format === 'W') return bytes >> 1;
  return format === 'A' || format === 'U' ? bytes : Math.floor(Math.log10(2) * (8 * bytes - 1));
}

/** How many records can be invented before a unique field runs out of values. */
export function mostUniqueRecords({ fields }: Fdt): number {
  const unique = fields.filter(({ options, length }) => options.includes('UQ') && length > 0);
  return Math.min(...unique.map(({ format, length }) => 10 ** digitsOf(format, length) - 1));
}

function scalarMaker({ format, length, options, label }: Field): (random: Random, isn: number) => Scalar {
  const hint = label.toUpperCase();
  const isText = format === 'A' || format === 'W';
  const width = length || 60;
  if (options.includes('UQ'))
    return (_, isn) => (isText ? String(UNIQUE_BASE + isn).slice(-digitsOf(format, width)) : isn);
  if (isText) {
    if (format === 'A' && /(^|[- ])(ID|NO|NUMBER|CODE|PHONE)\b/.test(hint) && !/CURR/.test(hint)) {
      return (random) => String(UNIQUE_BASE + random.between(1, 99_999)).slice(-width);
    }
    const vocabulary =
      format === 'W'
        ? /LOCAL|REGION/.test(hint)
          ? LOCAL_TEXT
          : WIDE_TEXT
        : (VOCABULARIES.find(([pattern]) => pattern.test(hint))?.[1] ?? TEXT);
    const values = vocabulary.map((value) => value.slice(0, format === 'W' ? width >> 1 : width).trimEnd());
    return (random) => random.pick(values);
  }
  const digits = digitsOf(format, width);
  if (/DATE|BIRTH/.test(hint) && digits >= 8) {
    const [first, last] = /BIRTH/.test(hint) ? [1960, 2004] : [2015, 2025];
    return (random) => random.between(first, last) * 10_000 + random.between(1, 12) * 100 + random.between(1, 28);
  }
  if (/YEAR/.test(hint) && digits >= 4) return (random) => random.between(2005, 2025);
  if (/SALARY/.test(hint) && digits >= 6) return (random) => random.between(280, 1400) * 100;
  const highest = 10 ** Math.min(digits, /QUANTITY|DAYS/.test(hint) ? 2 : 5) - 1;
  return (random) => random.between(1, highest);
}
