import http from 'node:http';
import { expect } from '@playwright/test';

/** One user of the HTTP API. */
export class Client {
  constructor(origin, token = undefined) {
    this.origin = origin;
    this.token = token;
  }

  static async signIn(origin, credentials = {}) {
    const { status, body } = await new Client(origin).call('POST', '/api/session', credentials);
    expect(status, JSON.stringify(body)).toBe(200);
    return new Client(origin, body.token);
  }

  /** An object is sent as JSON, a string or a buffer as it is. */
  async call(method, path, data = undefined, headers = {}) {
    const isJson = data !== undefined && typeof data !== 'string' && !Buffer.isBuffer(data);
    const response = await fetch(this.origin + path, {
      method,
      redirect: 'manual',
      body: isJson ? JSON.stringify(data) : data,
      headers: {
        ...(isJson && { 'content-type': 'application/json' }),
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...headers,
      },
    });
    const text = await response.text();
    const body = response.headers.get('content-type')?.startsWith('application/json') ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, text, body, key: body?.error?.key };
  }

  get(path) {
    return this.call('GET', path);
  }

  async view(site, view) {
    const { status, body, text } = await this.get(`/api/sites/${site}/views/${view}`);
    expect(status, text).toBe(200);
    return body;
  }

  /** Submits a job or a workload, and returns its report once it is done. */
  async finish(path, data) {
    const { status, body, text } = await this.call('POST', path, data);
    expect(status, text).toBe(202);
    const report = (await this.get(`${body.url}?wait=60`)).body;
    expect(report.done).toBe(true);
    return report;
  }
}

/** The status of a request with headers that fetch will not send, such as another Host. */
export function statusWith(origin, path, headers, method = 'GET') {
  return new Promise((resolve, reject) => {
    http
      .request(origin + path, { method, headers, agent: false }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}
