package dev.girolane.identity.fee;

import dev.girolane.model.account.FeePlan;
import dev.girolane.model.account.FeePlanId;
import dev.girolane.model.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "fee_plan")
public class StoredFeePlan {
    @Id
    private String id;

    private String name;
    private String fees;
    private Instant createdAt;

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

    FeePlanView view() {
        return new FeePlanView(new FeePlanId(id), name, fees().rates(), createdAt);
    }
}
