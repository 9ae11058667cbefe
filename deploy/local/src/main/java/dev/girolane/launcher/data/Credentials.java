package dev.girolane.launcher.data;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** The contents of {@code credentials.json}. */
public record Credentials(URI baseUrl, String kafka, URI databaseUrl, Login operator, Login merchant, Login reseller) {
    /**
     * @param email of the account's owner
     * @param merchantNumber of a reseller's first merchant
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Login(
            AccountId id,
            String apiKey,
            String liveApiKey,
            @Nullable String clientId,
            @Nullable String clientSecret,
            @Nullable String email,
            @Nullable String password,
            @Nullable Long merchantNumber) {
        @Override
        public String toString() {
            return "Login[" + id + "]";
        }
    }

    public static Credentials read(DataDirectory data) throws IOException {
        return Json.read(Files.readString(data.credentials()), Credentials.class);
    }

    public void write(DataDirectory data) throws IOException {
        data.write(
                data.credentials(), Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n");
    }

    @Override
    public String toString() {
        return "Credentials[" + baseUrl + "]";
    }
}
