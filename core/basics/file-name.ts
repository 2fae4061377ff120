/** Any text as the name of one file, valid on Windows, macOS and Linux. It cannot lead into another folder. */
export function safeFileName(text: string): string {
  const name = [...text.replace(/[\p{C}<>:"/\\|?*]+/gu, ' ').replace(/\s+/g, ' ')]
    .slice(0, 60)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '');
  return name === '' || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name;
}
