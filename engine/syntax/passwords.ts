/** Also catches misspellings of the keyword, since a refused card is listed too. */
const PASSWORD = /(\bP(?:A[SW]{1,3}[A-Z]{0,5}|WD?) *= *)('(?:[^'\n]|'')*'?|[^\s,]*)/gi;

/** Replaces each password with asterisks, keeping every column where it was. */
export function maskPasswords(text: string): string {
  return text.replace(PASSWORD, (_, keyword: string, value: string) => keyword + value.replace(/[^']/g, '*'));
}
