/** Takes a URL apart as `java.net.URI` does: by RFC 2396, with nothing decoded or normalized as WHATWG's parser would. */
import { isIPv6 } from 'node:net';
import { MAX_INT } from './characters.js';

/** By the names that `parse_url` takes. */
export type UrlParts = Partial<
  Record<'PROTOCOL' | 'AUTHORITY' | 'USERINFO' | 'HOST' | 'PATH' | 'QUERY' | 'FILE' | 'REF', string>
>;

/** Letters, digits, marks, `%` escapes and visible characters beyond ASCII are allowed everywhere. */
function allowing(punctuation: string): (part: string | undefined) => boolean {
  const illegal = new RegExp(`[^\\w!.~'()*%${punctuation}\\x80-\\u{10ffff}-]|%(?![\\da-fA-F]{2})|[\\p{Cc}\\p{Z}]`, 'u');
  return (part) => part === undefined || !illegal.test(part);
}

const isUserInfo = allowing(';:&=+$,');
const isRegistryName = allowing(';:&=+$,@');
const isPath = allowing(';:&=+$,@/');
const isFreeText = allowing(';:&=+$,@/?[\\]');

function isHost(host: string): boolean {
  if (host.startsWith('[')) return isIPv6(host.slice(1, -1));
  if (/^\d+\.\d+\.\d+\.\d+$/.test(host)) return host.split('.').every((part) => Number(part) < 256);
  const labels = host.replace(/\.$/, '').split('.');
  const wellFormed = labels.every((label) => /^[a-z\d][a-z\d-]*$/i.test(label) && !label.endsWith('-'));
  return wellFormed && (labels.length === 1 || /^[a-z]/i.test(labels.at(-1) ?? ''));
}

/** An authority that is not `user@host:port` is still legal as a name in some registry, but then has no host. */
function authorityParts(authority: string): UrlParts | undefined {
  const [, user, host, port = ''] = /^(?:([^@]*)@)?(\[[^\]]*\]|[^:@]*)(?::(\d*))?$/.exec(authority) ?? [];
  if (host !== undefined && isHost(host) && isUserInfo(user) && Number(port) <= MAX_INT) {
    return { AUTHORITY: authority, USERINFO: user, HOST: host };
  }
  return isRegistryName(authority) ? { AUTHORITY: authority } : undefined;
}

/** Undefined where the text is no URL. */
export function urlParts(url: string): UrlParts | undefined {
  const [, scheme, body = '', fragment] = /^(?:([^:/?#]*):)?([^#]*)(?:#([^]*))?$/.exec(url) ?? [];
  if ((scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)) || !isFreeText(fragment)) return undefined;
  const outer = { PROTOCOL: scheme, REF: fragment };
  // Such as mailto:, which has neither path nor query.
  if (scheme !== undefined && !body.startsWith('/')) return body !== '' && isFreeText(body) ? outer : undefined;

  const [, authority, path = '', query] = /^(?:\/\/([^/?]*))?([^?]*)(?:\?([^]*))?$/.exec(body) ?? [];
  const server = authority ? authorityParts(authority) : {};
  if (!server || !isPath(path) || !isFreeText(query) || (body === '//' && fragment === undefined)) return undefined;
  return { ...outer, ...server, PATH: path, QUERY: query, FILE: query === undefined ? path : `${path}?${query}` };
}
