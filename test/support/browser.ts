import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
  );
  const found = process.env.PARAXIAL_CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (found) return found;
  throw new Error('These tests need Chromium. Install it, or name it with PARAXIAL_CHROMIUM.');
}

export function startBrowser() {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
}

/** One figure of a page, as its reader would handle it. */
function figureOn(page, section) {
  const canvas = section.locator('canvas');
  const settled = () =>
    page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  const frame = async () => {
    await settled();
    return JSON.parse(await canvas.getAttribute('data-frame'));
  };
  /** On the canvas, of a place in the units of its linear axes. */
  const pixelOf = async (sideways, downwards) => {
    const { left, top, width, height, across, down } = await frame();
    const share = ({ low, high }, value) =>
      value === undefined ? 0.5 : (value - low) / (high - low);
    return { x: left + width * share(across, sideways), y: top + height * share(down, downwards) };
  };
  const point = async (...place) => {
    await canvas.scrollIntoViewIfNeeded();
    const [{ x, y }, corner] = [await pixelOf(...place), await canvas.boundingBox()];
    await page.mouse.move(corner.x + x, corner.y + y);
  };
  return {
    section,
    frame,
    point,
    /** What the line under the figure says, with the cursor at a place. */
    async read(...place) {
      await point(...place);
      await settled();
      const pairs = await section
        .locator('.readout span')
        .evaluateAll((spans) =>
          spans.map((span) => [...span.children].map((part) => part.textContent)),
        );
      return Object.fromEntries(pairs);
    },
    async colourAt(...place) {
      return canvas.evaluate(
        (own, { x, y }) => [...own.getContext('2d').getImageData(x, y, 1, 1).data].slice(0, 3),
        await pixelOf(...place),
      );
    },
    choose: (name, label) => section.getByRole('combobox', { name }).selectOption({ label }),
    slide: (name, value) => section.getByRole('slider', { name }).fill(String(value)),
    press: (name) => section.getByRole('button', { name }).click(),
  };
}

/** Opens a file with the network off. `troubles` gathers any error, dialog or further request. */
export async function openPage(browser, path) {
  const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(30_000);
  const [url, troubles] = [pathToFileURL(path).href, []];
  page.on('request', (request) => request.url() === url || troubles.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  page.on('pageerror', (error) => troubles.push(error.stack));
  page.on('dialog', (dialog) => troubles.push(dialog.message()) && dialog.dismiss());
  await page.goto(url);
  return {
    page,
    troubles,
    figure: (place = 0) => figureOn(page, page.locator('.figure').nth(place)),
  };
}

/** The number in a reading such as `−1.5e−7 m`. */
export const numberIn = (words) => parseFloat(words.replaceAll('−', '-'));
