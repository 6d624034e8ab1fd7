import fs from 'node:fs';
import path from 'node:path';
import { openSite } from '../../../engine/index.ts';
import { refuse } from '../../../engine/messages/refusal.ts';
import { copyTemplate, saveTemplate } from '../../server/site-template.ts';
import { closeSiteAt } from '../../sites/open-sites.ts';
import { siteNames, sitePath } from '../../sites/site-files.ts';
import { MEGABYTE } from '../caps.ts';
import type { Ticket } from './tickets.ts';

/** When the demo is full, a sandbox that nobody has used for this long makes room. */
export const ABANDONED_MS = 10 * 60_000;
const PREFIX = '.sandboxes-';

interface Sandbox extends Ticket {
  folder: string;
  usedAt: number;
}

export interface SandboxLimits {
  most: number;
  siteBytes: number;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function removeFolder(folder: string): void {
  if (!fs.existsSync(folder)) return;
  for (const name of siteNames({ folder })) closeSiteAt(sitePath({ folder }, name));
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** One folder of sites for each visitor, copied from the data folder's sites as they were when the server started. */
export class Sandboxes {
  /** A copy that nobody changes, shown to those who have no sandbox yet. */
  readonly showcase: string;
  private readonly root: string;
  private readonly templates: string;
  private readonly live = new Map<string, Sandbox>();
  /** The expiry of each ticket whose sandbox went early, so that it cannot silently start another. */
  private readonly ended = new Map<string, number>();

  constructor(
    data: string,
    private readonly limits: SandboxLimits,
    private readonly now: () => number,
  ) {
    for (const name of fs.readdirSync(data).filter((entry) => entry.startsWith(PREFIX))) {
      const pid = Number(name.slice(PREFIX.length));
      if (pid === process.pid || !isRunning(pid)) removeFolder(path.join(data, name));
    }
    this.root = path.join(data, PREFIX + process.pid);
    this.templates = path.join(this.root, 'templates');
    fs.mkdirSync(this.templates, { recursive: true, mode: 0o700 });
    try {
      for (const name of siteNames({ folder: data })) this.addTemplate(data, name);
      this.showcase = this.copyTemplates('showcase');
    } catch (error) {
      removeFolder(this.root);
      throw error;
    }
  }

  hasEnded({ id, expiresAt }: Ticket): boolean {
    return expiresAt <= this.now() || this.ended.has(id);
  }

  /** The ticket's folder, made on first use. */
  folderOf(ticket: Ticket): string {
    let sandbox = this.live.get(ticket.id);
    if (!sandbox) {
      this.requireRoom();
      if (this.live.size >= this.limits.most) this.end(this.dispensable() as Sandbox);
      sandbox = { ...ticket, folder: this.copyTemplates(ticket.id), usedAt: 0 };
      this.live.set(ticket.id, sandbox);
    }
    sandbox.usedAt = this.now();
    return sandbox.folder;
  }

  hasRoom(): boolean {
    return this.live.size < this.limits.most || this.dispensable() !== undefined;
  }

  requireRoom(): void {
    if (!this.hasRoom())
      refuse('demoFull', `The demo is full: it has room for ${this.limits.most} visitor(s) at a time`);
  }

  end({ id }: Ticket): void {
    const sandbox = this.live.get(id);
    if (!sandbox) return;
    this.live.delete(id);
    this.ended.set(id, sandbox.expiresAt);
    removeFolder(sandbox.folder);
  }

  /** Deletes the sandboxes that have expired. */
  sweep(): void {
    for (const sandbox of this.live.values()) if (this.hasEnded(sandbox)) this.end(sandbox);
    for (const [id, expiresAt] of this.ended) if (expiresAt <= this.now()) this.ended.delete(id);
  }

  close(): void {
    for (const sandbox of this.live.values()) this.end(sandbox);
    removeFolder(this.showcase);
    removeFolder(this.root);
  }

  /** A sandbox that has expired, or else the one that was abandoned first. */
  private dispensable(): Sandbox | undefined {
    const oldestFirst = [...this.live.values()].sort((a, b) => a.usedAt - b.usedAt);
    return (
      oldestFirst.find((sandbox) => this.hasEnded(sandbox)) ??
      oldestFirst.find(({ usedAt }) => this.now() - usedAt >= ABANDONED_MS)
    );
  }

  private addTemplate(data: string, name: string): void {
    const site = openSite(sitePath({ folder: data }, name));
    const template = sitePath({ folder: this.templates }, name);
    try {
      saveTemplate(site, template);
    } finally {
      site.close();
    }
    if (fs.statSync(template).size >= this.limits.siteBytes)
      refuse('overCap', `The site ${name} is larger than --max-site-mb, which is ${this.limits.siteBytes / MEGABYTE}`);
  }

  private copyTemplates(name: string): string {
    const folder = path.join(this.root, name);
    fs.mkdirSync(folder, { recursive: true });
    for (const file of fs.readdirSync(this.templates))
      copyTemplate(path.join(this.templates, file), path.join(folder, file));
    return folder;
  }
}
