package dev.girolane.identity.access;

import dev.girolane.model.account.Role;
import dev.girolane.model.id.AccountId;
import jakarta.persistence.MappedSuperclass;
import java.util.List;
import org.hibernate.annotations.Formula;
import org.jspecify.annotations.Nullable;

/** What a key and a client keep of their maker. The installer's and the portal's have none. */
@MappedSuperclass
public abstract class MadeCredential {
    private @Nullable String makerCredential;
    private @Nullable String makerAccountId;
    private @Nullable String makerUserId;

    /** Read afresh each time, so that a credential made while its maker is being removed is restricted too. */
    @Formula("(select u.role from account_user u where u.id = maker_user_id)")
    private @Nullable String makerRole;

    public void madeBy(Maker maker) {
        makerCredential = maker.credential();
        makerAccountId = maker.accountId().value();
        makerUserId = maker.userId();
        // Stands in until the row is read again: the maker has just been found to hold every scope given.
        makerRole = Role.OWNER.name();
    }

    protected @Nullable Maker maker() {
        return makerCredential == null || makerAccountId == null
                ? null
                : new Maker(makerCredential, new AccountId(makerAccountId), makerUserId);
    }

    protected boolean outranksItsMaker(List<String> scopes) {
        return makerUserId != null && (makerRole == null || !Scopes.areWithin(Role.valueOf(makerRole), scopes));
    }
}
