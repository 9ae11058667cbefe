package dev.girolane.identity.user;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.identity.mail.MailLanguage;
import dev.girolane.identity.mail.Recipient;
import dev.girolane.model.account.Role;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "account_user")
public class User {
    @Id
    private String id;

    private String accountId;
    private String email;
    private @Nullable String name;

    @Enumerated(EnumType.STRING)
    private Role role;

    private @Nullable String passwordHash;
    private @Nullable String totpSecret;
    private boolean totpConfirmed;
    private long totpLastStep;
    /** The hashes of the unused recovery codes, with spaces between them. */
    private @Nullable String recoveryCodes;

    /** The user who invited them, directly or through a key. */
    @SuppressWarnings("UnusedVariable") // Only queries read it.
    private @Nullable String inviterId;

    /** The reseller that invited them, itself or through users whom it invited, until the operator confirms them. */
    private @Nullable String invitingResellerId;

    @Enumerated(EnumType.STRING)
    private @Nullable MailLanguage language;

    private @Nullable Instant unconfirmedUntil;
    private Instant createdAt;
    private @Nullable Instant lastSignInAt;

    @Schema(name = "UserStatus")
    public enum Status {
        INVITED,
        ACTIVE
    }

    protected User() {}

    User(AccountId account, String email, @Nullable String name, Role role, Instant now) {
        this.id = Ids.next("user", now);
        this.accountId = account.value();
        this.email = normal(email);
        this.name = name;
        this.role = role;
        this.createdAt = now;
    }

    /** An address as it is stored and looked up. */
    public static String normal(String email) {
        return email.strip().toLowerCase(Locale.ROOT);
    }

    public String id() {
        return id;
    }

    public AccountId accountId() {
        return new AccountId(accountId);
    }

    public String email() {
        return email;
    }

    boolean isActiveOwner() {
        return role == Role.OWNER && passwordHash != null;
    }

    public @Nullable String passwordHash() {
        return passwordHash;
    }

    void setPasswordHash(String hash) {
        passwordHash = hash;
    }

    void change(@Nullable String newName, @Nullable Role newRole) {
        name = newName == null ? name : newName.strip();
        role = requireNonNullElse(newRole, role);
    }

    @Nullable
    String sealedTotpSecret() {
        return totpSecret;
    }

    /** Starts over with a new secret, or with none. */
    void resetTotp(@Nullable String sealedSecret) {
        totpSecret = sealedSecret;
        totpConfirmed = false;
        totpLastStep = 0;
        recoveryCodes = null;
    }

    /** A code works once, and the first confirms that the app has the secret. */
    boolean useTotpStep(long step) {
        if (step <= totpLastStep) {
            return false;
        }
        totpLastStep = step;
        totpConfirmed = true;
        return true;
    }

    List<String> recoveryCodeHashes() {
        return recoveryCodes == null ? List.of() : List.of(recoveryCodes.split(" "));
    }

    void setRecoveryCodeHashes(List<String> hashes) {
        recoveryCodes = hashes.isEmpty() ? null : String.join(" ", hashes);
    }

    void invitedBy(@Nullable String userId) {
        inviterId = userId;
    }

    @Nullable
    AccountId invitingReseller() {
        return invitingResellerId == null ? null : new AccountId(invitingResellerId);
    }

    /** Null says that they are the merchant's own. */
    void setInvitingReseller(@Nullable AccountId reseller) {
        invitingResellerId = reseller == null ? null : reseller.value();
    }

    public void setLanguage(MailLanguage chosen) {
        language = chosen;
    }

    Recipient recipient() {
        return recipient(MailLanguage.EN);
    }

    /** @param otherwise for a user whose language is not known */
    Recipient recipient(MailLanguage otherwise) {
        return new Recipient(email, requireNonNullElse(language, otherwise));
    }

    /** Restricts the user until that time. Null confirms them, which lifts the restriction. */
    void awaitConfirmation(@Nullable Instant until) {
        unconfirmedUntil = until;
    }

    boolean isUnconfirmedAt(Instant now) {
        return unconfirmedUntil != null && unconfirmedUntil.isAfter(now);
    }

    public void signedIn(Instant now) {
        lastSignInAt = now;
    }

    public UserView view() {
        return UserViewBuilder.userView()
                .id(id)
                .accountId(accountId())
                .email(email)
                .role(role)
                .status(passwordHash == null ? Status.INVITED : Status.ACTIVE)
                .totpEnabled(totpConfirmed)
                .createdAt(createdAt)
                .recoveryCodesLeft(recoveryCodeHashes().size())
                .invitedByReseller(invitingResellerId != null)
                .language(recipient().language())
                .name(name)
                .lastSignInAt(lastSignInAt)
                .unconfirmedUntil(unconfirmedUntil)
                .build();
    }
}
