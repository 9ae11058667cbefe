package dev.girolane.collections.outbound;

import dev.girolane.web.problem.Problem;

/** For {@code deploy/fuzz/run}: any pain.002 is read, or refused as bad input. */
public final class StatusReportFuzzer {
    private StatusReportFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            Pain002.read(input);
        } catch (Problem refusal) {
            if (refusal.status() != 422) {
                throw refusal;
            }
        }
    }
}
