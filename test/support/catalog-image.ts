/** Runs once before the tests: builds the embedded PostgreSQL's image, which every test server would otherwise build for itself. */
import { tmpdir } from 'node:os';
import { Image } from '../../server/introspection/embedded/image.js';

export async function setup(): Promise<void> {
  const image = new Image(tmpdir(), console.error);
  if (!image.isCached) await image.load();
}
