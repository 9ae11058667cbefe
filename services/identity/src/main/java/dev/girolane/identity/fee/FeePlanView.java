package dev.girolane.identity.fee;

import dev.girolane.model.account.FeePlan;
import dev.girolane.model.account.FeePlanId;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "FeePlan")
public record FeePlanView(FeePlanId id, String name, List<FeePlan.Rate> rates, Instant createdAt) {}
