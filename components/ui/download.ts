export function downloadText(fileName: string, text: string, type = 'text/plain'): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(new Blob([text], { type })),
    download: fileName,
  });
  link.click();
  URL.revokeObjectURL(link.href);
}
