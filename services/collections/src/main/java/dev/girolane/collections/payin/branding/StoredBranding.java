package dev.girolane.collections.payin.branding;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "checkout_branding")
public class StoredBranding extends PanacheEntityBase {
    @Id
    String accountId = "";

    @Nullable
    String colour;
    /** In Base64. */
    @Nullable
    String logo;
}
