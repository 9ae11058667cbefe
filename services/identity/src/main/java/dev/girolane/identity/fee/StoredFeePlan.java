package dev.girolane.identity.fee;

import dev.girolane.events.account.FeePlan;
import dev.girolane.events.account.FeePlanId;
import dev.girolane.events.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Entity
@Table(name = "fee_plan")
public class StoredFeePlan {
    @Id
    private String id;

    private String name;
    private String fees;
    private Instant createdAt;

    @Schema(name = "FeePlan")
    public record View(FeePlanId id, String name, List<FeePlan.Rate> rates, Instant createdAt) {}

    protected StoredFeePlan() {}

    StoredFeePlan(String name, FeePlan fees, Instant now) {
        this.id = FeePlanId.next(now).value();
        this.name = name;
        this.fees = Json.write(fees);
        this.createdAt = now;
    }

    public FeePlan fees() {
        return Json.read(fees, FeePlan.class);
    }

    View view() {
        return new View(new FeePlanId(id), name, fees().rates(), createdAt);
    }
}
