package dev.girolane.collections.reconcile.correction;

import dev.girolane.collections.reconcile.matching.Effects;
import dev.girolane.model.statement.StatementView;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

public record StatementWithdrawal(
        StatementView statement,

        @Schema(description = "For each account that changes.")
        List<Effects> effects) {}
