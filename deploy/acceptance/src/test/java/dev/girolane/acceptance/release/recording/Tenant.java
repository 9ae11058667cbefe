package dev.girolane.acceptance.release.recording;

import dev.girolane.acceptance.release.Api;

/** An approved merchant or reseller, with a key for each mode. */
record Tenant(String name, String id, long number, Api api, Api live) {}
