import type { Link, LinkListener } from './transport';

/** One entry of a HID scan. */
export interface HidEntry {
  path?: string;
  productId: number;
  serialNumber?: string;
  usage?: number;
}

/** The part of a HID library that the transport needs. Its errors are the library's own. */
export interface HidDriver {
  describe(): Promise<string>;
  /** Lists the entries that have Ontrak's vendor id. */
  scan(): Promise<HidEntry[]>;
  open(path: string, listener: LinkListener): Promise<Link>;
}
