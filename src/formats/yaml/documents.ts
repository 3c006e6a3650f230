/** In any context, this starts a document or is an error. */
const DOCUMENT_START = /\n(?=---[ \t\r\n])/g;

/** Where the document that starts at `start` ends. */
export function documentEnd(text: string, start: number): number {
  DOCUMENT_START.lastIndex = start;
  return DOCUMENT_START.test(text) ? DOCUMENT_START.lastIndex : text.length;
}
