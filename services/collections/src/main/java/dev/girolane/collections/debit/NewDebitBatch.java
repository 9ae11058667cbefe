package dev.girolane.collections.debit;

import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewDebitBatch(
        @NotNull CollectionAccountId collectionAccountId,

        @Schema(description = "A file has one scheme. By default it is that of the debit which is due first.") @Nullable
        DebitScheme scheme,

        @Schema(
                description =
                        "The last collection date to take. By default it is 14 days ahead, which is the most that a bank accepts. In the sandbox it may be later.")
        @Nullable
        LocalDate until)
        implements RequestBody {}
