package dev.girolane.ais.consent;

import dev.girolane.psd2.Authorisation;
import dev.girolane.psd2.Signable;
import dev.girolane.psd2.Subjects;
import dev.girolane.psd2.Tpp;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Consents, as their authorisations need to know them. */
@Singleton
final class ConsentSubjects implements Subjects {
    private final Consents consents;
    private final CreateConsent creator;

    ConsentSubjects(Consents consents, CreateConsent creator) {
        this.consents = consents;
        this.creator = creator;
    }

    @Override
    public Uni<Signable> of(Authorisation authorisation) {
        return consents.find(authorisation.subject())
                .map(found -> creator.signable(found.orElseThrow(() -> Tpp.unknown("consent"))));
    }
}
