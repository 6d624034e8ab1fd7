import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Session } from '../gate.ts';

export interface Ticket {
  id: string;
  expiresAt: number;
}

/** Signed claims to a sandbox. Issuing one costs the server nothing; they all end with the process. */
export class Tickets {
  private readonly key = randomBytes(32);

  issue(expiresAt: number): Session {
    const claim = `${randomBytes(16).toString('hex')}.${expiresAt}`;
    return { token: `${claim}.${this.sign(claim)}`, expiresAt };
  }

  read(token: string): Ticket | undefined {
    const [, id, expiresAt, signature] = /^([0-9a-f]{32})\.(\d+)\.([0-9a-f]{64})$/.exec(token) ?? [];
    if (!id || !signature) return undefined;
    const genuine = timingSafeEqual(Buffer.from(signature), Buffer.from(this.sign(`${id}.${expiresAt}`)));
    return genuine ? { id, expiresAt: Number(expiresAt) } : undefined;
  }

  private sign(claim: string): string {
    return createHmac('sha256', this.key).update(claim).digest('hex');
  }
}
