// Packs what `--web` puts into a page, as JSON that is safe inside a script element, and unpacks it again.
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate/browser';

export interface PageContents {
  /** The link that the page opens when its address has none. */
  readonly link: string;
  readonly image?: { readonly name: string; readonly bytes: Uint8Array };
}

interface Packed {
  readonly link: string;
  /** The image's bytes are compressed, and written in base64. */
  readonly image?: { readonly name: string; readonly bytes: string };
}

/** This unpacks to the demo machine. It is computed, so that the page's script does not hold the same text again. */
export const CONTENTS_PLACEHOLDER: string = JSON.stringify({ link: '', isTemplate: true });

export function packPage({ link, image }: PageContents): string {
  const packed: Packed = { link, image: image && { ...image, bytes: btoa(strFromU8(deflateSync(image.bytes), true)) } };
  return JSON.stringify(packed).replaceAll('<', '\\u003c');
}

export function unpackPage(json: string): PageContents {
  const { link, image } = JSON.parse(json) as Packed;
  return { link, image: image && { ...image, bytes: inflateSync(strToU8(atob(image.bytes), true)) } };
}
