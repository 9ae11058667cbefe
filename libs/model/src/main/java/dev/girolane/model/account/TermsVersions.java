package dev.girolane.model.account;

import dev.girolane.model.id.AccountId;
import java.util.List;

/** The present version of some accounts' terms, by which a service confirms many copies at once. */
public record TermsVersions(List<Entry> accounts) {
    public record Entry(AccountId id, long version) {}

    public record Question(List<AccountId> accounts) {}
}
