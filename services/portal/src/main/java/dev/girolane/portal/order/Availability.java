package dev.girolane.portal.order;

import static dev.girolane.portal.language.Phrases.say;

/** Entries of the catalogue are archived and never deleted, because orders name them. */
record Availability(boolean active) {
    static Availability after(String verb) {
        return new Availability(verb.equals("restore"));
    }

    String notice() {
        return active ? say("in_use_again") : say("archived");
    }
}
