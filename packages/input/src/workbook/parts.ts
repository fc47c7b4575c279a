// A workbook is a zip archive of XML files, called its parts.
import { formatBytes, InputError } from '#vodlab/core';

/** A workbook is held in memory, unlike a text file. */
export const MOST_BYTES = 256e6;
const MOST_LEVELS = 64;
const PIECE_BYTES = 1 << 16;

const NEEDED = /^xl\/(_rels\/workbook\.xml\.rels|[^/]+\.xml|worksheets\/[^/]+\.xml)$/;

export const tooLarge = () =>
  new InputError(
    `the workbook holds more than the limit of ${formatBytes(MOST_BYTES)}`,
    'Save the sheet as CSV, which may be of any size.',
  );

export const damaged = () =>
  new InputError(
    'the workbook or zip archive is damaged or cut off',
    'Copy it again, or save the sheet as CSV.',
  );

export async function gather(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const held: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge();
    held.push(chunk);
  }
  return Buffer.concat(held);
}

/** Names come without their namespace's prefix. `text` is what the element holds after its last child. */
interface Visitor {
  open?(name: string, attributes: Record<string, string | undefined>, parent: string | undefined): void;
  close?(name: string, text: string, parent: string | undefined): void;
}

/** Streams through one part, if the workbook has it. */
export type Walk = (part: string, visitor: Visitor) => void;

export async function openParts(zip: Buffer): Promise<Walk> {
  const [{ unzipSync }, { SaxesParser }] = await Promise.all([import('fflate'), import('saxes')]);
  let size = 0;
  let parts: Record<string, Uint8Array>;
  try {
    parts = unzipSync(zip, {
      // No part is unpacked past the size that it declares.
      filter({ name, size: packed, originalSize }) {
        if (!NEEDED.test(name)) return false;
        size += Math.max(packed, originalSize);
        if (size > MOST_BYTES) throw tooLarge();
        return true;
      },
    });
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
  if (!parts['xl/workbook.xml']) {
    throw new InputError(
      'the file is a zip archive, or a workbook that is not .xlsx',
      'Unpack it, or save the sheet as CSV or .xlsx.',
    );
  }

  return (part, { open, close }) => {
    const bytes = parts[part];
    if (!bytes) return;
    const parser = new SaxesParser();
    const path: string[] = [];
    let text = '';
    const addText = (more: string) => {
      text += more;
    };
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('opentag', (tag) => {
      const name = tag.name.slice(tag.name.indexOf(':') + 1);
      open?.(name, tag.attributes, path.at(-1));
      if (path.push(name) > MOST_LEVELS) throw damaged();
      text = '';
    });
    parser.on('closetag', () => {
      const name = path.pop() ?? '';
      close?.(name, text, path.at(-1));
      text = '';
    });
    parser.on('error', () => {
      throw damaged();
    });
    const decoder = new TextDecoder();
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      parser.write(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }));
    parser.close();
  };
}
