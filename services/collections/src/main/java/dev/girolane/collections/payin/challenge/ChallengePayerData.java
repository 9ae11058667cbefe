package dev.girolane.collections.payin.challenge;

import dev.girolane.collections.payin.payment.KeepsPayerData;
import jakarta.inject.Singleton;

/** The verdict stays, without the holder. */
@Singleton
final class ChallengePayerData implements KeepsPayerData {
    @Override
    public String erasingSql() {
        return "UPDATE challenge_deposit SET verdict = (verdict::jsonb - 'holder')::json WHERE payment_id = ANY (?)";
    }
}
