package dev.girolane.psd2;

import io.smallrye.mutiny.Uni;

/** What a service has authorisations of. Each service that uses this library has one bean of this type. */
public interface Subjects {
    Uni<Signable> of(Authorisation authorisation);
}
