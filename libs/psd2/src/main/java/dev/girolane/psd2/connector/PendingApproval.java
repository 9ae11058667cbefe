package dev.girolane.psd2.connector;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * An authorisation that waits for its holder.
 *
 * @param id the bank's, if it told it
 * @param page where the holder signs; with none, they sign in the bank's app
 */
public record PendingApproval(@Nullable String id, @Nullable URI page) {}
