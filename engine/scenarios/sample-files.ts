import type { Builder } from './builder.ts';

/** Each field is its FNDEF text, a blank, and the comment that guides its generated values. */
// prettier-ignore
export const SAMPLE_FDTS = {
  EMPLOYEES: ['01,AA,8,A,DE,UQ PERSONNEL-ID', '01,AB FULL-NAME', '02,AC,20,A,NU FIRST-NAME', '02,AE,20,A,DE NAME',
    '01,AH,8,U,DE BIRTH', '01,AI,20,A,NU,MU ADDRESS-LINE', '01,AJ,20,A,DE,NU CITY', '01,AL,3,A,NU COUNTRY',
    '01,AO,6,A,DE DEPT', '01,AP,25,A,DE,NU JOB-TITLE', '01,AQ,PE INCOME', '02,AR,3,A,NU CURRENCY',
    '02,AS,5,P,NU SALARY', '01,AU,2,U LEAVE-DAYS', '01,AZ,3,A,NU,MU LANGUAGE'],
  VEHICLES: ['01,AA,15,A,DE,UQ,NU REG-NUMBER', '01,AC,8,A,DE PERSONNEL-ID', '01,AD,20,A,DE,NU MAKE', '01,AE,20,A,NU MODEL',
    '01,AF,10,A,DE,NU COLOUR', '01,AG,4,U,NU YEAR', '01,AM,4,P,NU,MU MAINTENANCE-COST'],
  PARTS: ['01,PN,10,A,DE,UQ PART-NUMBER', '01,PD,24,A,DE,NU ITEM', '01,PQ,4,P QUANTITY', '01,PC,5,P,NU COST'],
  PAYROLL: ['01,AA,8,A,DE PERSONNEL-ID', '01,PD,8,U,DE PAY-DATE', '01,PS,5,P SALARY', '01,PC,3,A,FI CURRENCY'],
  ORDERS: ['01,ON,10,A,DE,UQ ORDER-NUMBER', '01,OC,8,A,DE CUSTOMER-ID', '01,OD,8,U,DE ORDER-DATE', '01,OS,8,A,NU STATUS',
    '01,OL,PE ORDER-LINE', '02,OI,20,A,NU ITEM', '02,OQ,3,P,NU QUANTITY'],
  CUSTOMERS: ['01,CI,8,A,DE,UQ CUSTOMER-ID', '01,CN,30,A,DE COMPANY', '01,CS,30,A,NU STREET', '01,CC,20,A,DE,NU CITY', '01,CL,5,P,NU CREDIT-LIMIT'],
  INVOICES: ['01,IN,10,A,DE,UQ INVOICE-NUMBER', '01,IC,8,A,DE CUSTOMER-ID', '01,ID,8,U,DE INVOICE-DATE', '01,IA,6,P AMOUNT', '01,IS,8,A,NU STATUS'],
  NOTES: ['01,NK,8,A,DE,UQ NOTE-ID', '01,ND,8,U DATE', '01,NT,60,A,NU,MU TEXT'],
  BRANCHES: ['01,BI,8,A,DE,UQ BRANCH-ID', '01,BN,40,W,NU LOCAL-NAME', '01,BC,3,A,DE COUNTRY', '01,BR,60,W,NU,MU REGIONS'],
  PRICES: ['01,PN,10,A,DE,UQ PRICE-ID', '01,PI,24,A,DE ITEM', '01,PT,12,A PRICE-TEXT', '01,PV,8,U VALID-DATE'],
};

export interface SampleFile {
  file: number;
  name: string;
  fdt: keyof typeof SAMPLE_FDTS;
  records: number;
  /** Further ADALOD parameters. */
  load?: string;
  maxIsn?: number;
  /** DSSIZE in blocks; by default, room to grow. */
  dataBlocks?: number;
}

const RECORDS_PER_BLOCK = 20;

function sampleFileCards({
  file,
  name,
  fdt,
  records,
  load,
  maxIsn = Math.max(2 * records, 2000),
  dataBlocks = Math.ceil(records / RECORDS_PER_BLOCK) + 40,
}: SampleFile): string[] {
  const definitions = SAMPLE_FDTS[fdt]
    .map((field) => field.split(' '))
    .map(([definition, label]) => `${`ADACMP FNDEF='${definition}'`.padEnd(40)}${label}`);
  return [
    `ADACMP COMPRESS FILE=${file},GENERATE=${records}`,
    ...definitions,
    `ADALOD LOAD FILE=${file},NAME=${name},MAXISN=${maxIsn}`,
    `ADALOD DSSIZE=${dataBlocks}B,SORTSIZE=5,TEMPSIZE=5`,
    ...(load ? [`ADALOD ${load}`] : []),
  ];
}

export function loadSampleFiles(builder: Builder, files: SampleFile[]): void {
  builder.run(files.flatMap(sampleFileCards));
}
