/** Makes every POST safe to repeat, by storing its `Idempotency-Key` and its answer together with what it wrote. */
package dev.girolane.web.idempotency;
