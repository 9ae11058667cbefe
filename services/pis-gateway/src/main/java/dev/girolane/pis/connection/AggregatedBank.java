package dev.girolane.pis.connection;

import dev.girolane.money.Bic;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A bank behind an aggregator. */
@Schema(name = "ReachedBank")
public record AggregatedBank(
        @NotNull Bic bic, @NotBlank @Size(max = 140) String name) {}
