/** The screens' addresses: `#explore`, `#lot/NAME`, `#lot/NAME/SERIAL`, `#parts/NAME`, `#suppliers/NAME`, `#benches/NAME` or `#inspect?supplier=NAME`. */
import { useEffect, useState } from "preact/hooks";

export interface Place {
  readonly screen: string;
  readonly names: readonly string[];
  readonly query: Record<string, string>;
}

const addressWith = (screen: string, ...names: string[]): string =>
  `#${[screen, ...names.map(encodeURIComponent)].join("/")}`;

export const lotAddress = (lot: string): string => addressWith("lot", lot);
export const partAddress = (lot: string, serial: string): string => addressWith("lot", lot, serial);
/** With `bin`, the parts in that, from the one at `first` on. */
export const partListAddress = (lot: string, query: { readonly bin?: string; readonly first?: string } = {}): string =>
  `${addressWith("parts", lot)}?${new URLSearchParams(query)}`;
export const supplierAddress = (supplier: string): string => addressWith("suppliers", supplier);
export const recordAddress = (bench: string): string => addressWith("benches", bench);
/** Of one of this station's benches, by its id. */
export const ownRecordAddress = (id: string): string => `#benches?id=${id}`;
export const searchAddress = (query: Record<string, string>): string =>
  `#inspect?${new URLSearchParams(Object.entries(query).filter(([, value]) => value !== ""))}`;

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name; // typed by hand, with a bare %
  }
}

function currentPlace(): Place {
  const [path = "", query] = location.hash.slice(1).split("?");
  const [screen = "", ...names] = path.split("/");
  return { screen, names: names.map(decoded), query: Object.fromEntries(new URLSearchParams(query)) };
}

export function usePlace(): Place {
  const [place, setPlace] = useState(currentPlace);
  useEffect(() => addEventListener("hashchange", () => setPlace(currentPlace())), []);
  return place;
}

/** To go to the address that is shown already changes nothing for the browser, but is a wish to see it afresh. */
const revisits = new EventTarget();

export function visit(address: string): void {
  if (new URL(address, location.href).href === location.href) revisits.dispatchEvent(new Event("revisit"));
  else location.assign(address);
}

/** Counts the times that the shown address was asked for again, by a link or by `visit`. */
export function useRevisits(): number {
  const [count, setCount] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const countOne = (): void => setCount((before) => before + 1);
    const onClick = ({ target }: MouseEvent): void => {
      if (target instanceof Element && target.closest("a")?.href === location.href) countOne();
    };
    revisits.addEventListener("revisit", countOne, { signal });
    addEventListener("click", onClick, { signal });
    return () => listening.abort();
  }, []);
  return count;
}
