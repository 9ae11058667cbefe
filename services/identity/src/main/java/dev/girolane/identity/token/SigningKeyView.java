package dev.girolane.identity.token;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "SigningKey")
public record SigningKeyView(String id, SigningKeys.Status status, Instant createdAt) {}
