/** The frame of a self-contained HTML page that prints well. */
import { STYLE } from "./lot-page/style.js";
import { type Content, type Markup, markup } from "./markup.js";
import { SIMULATED } from "./text.js";

interface Sheet {
  readonly title: string;
  /** It stands on every printed page, so that a loose one can be placed. */
  readonly runningHead: string;
  readonly simulated: boolean | null;
  readonly meta?: Content;
  readonly ownStyle?: Markup;
}

/** A table's head is repeated on every printed page, and unlike a fixed box it keeps its room. */
export function sheetOpening({ title, runningHead, simulated, meta, ownStyle }: Sheet): Markup {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">${meta}
<title>${simulated && "SIMULATED: "}${title}</title><style>${STYLE}${ownStyle}</style></head>
<body><main><table class="sheet" role="presentation">
<thead><tr><td><p class="running">${runningHead}</p>${simulated && markup`<p class="simulated">${SIMULATED}</p>`}</td></tr></thead>
<tbody><tr><td>`;
}

export const SHEET_END = markup`</td></tr></tbody></table></main></body></html>\n`;
