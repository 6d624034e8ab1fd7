/** Also catches misspellings of the keyword, since a refused card is listed too. */
const PASSWORD =
  /((?<![A-Z0-9])(?:PA[SW]{1,3}[A-Z]{0,5}|PS{0,2}W[A-Z]{0,4}|CIPHER|CODE) *(?:= *|:? ?(?=')))('(?:[^'\n]|''){0,200}'?|\([^\s)]{0,40}\)|[^\s,]*)/gi;

/** Replaces each password with asterisks, keeping every column where it was. */
export function maskPasswords(text: string): string {
  return text.replace(PASSWORD, (_, keyword: string, value: string) => keyword + value.replace(/[^']/g, '*'));
}
