package dev.girolane.psd2;

import io.smallrye.mutiny.Uni;

/** Finds the payment, basket or consent that an authorisation signs. Each service that uses this library has one bean of this type. */
public interface Subjects {
    Uni<Signable> of(Authorisation authorisation);
}
