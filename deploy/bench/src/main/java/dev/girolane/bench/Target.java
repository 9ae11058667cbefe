package dev.girolane.bench;

import dev.girolane.model.id.AccountId;
import dev.girolane.servers.DatabaseUrl;
import java.net.URI;

/**
 * A launched platform, and one account on it.
 *
 * @param key a sandbox key of an account whose rate limit is out of the way
 */
public record Target(URI baseUrl, AccountId account, String key, DatabaseUrl database) {}
