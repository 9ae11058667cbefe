package dev.girolane.psd2;

import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.web.caller.Call;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** The {@link Tpp} of a request that is being served, which also writes the response. Only resources use this type. */
public record HttpTpp(Call call, String requestId) implements Tpp {
    public Response ok(Record body) {
        return answer(200, body).build();
    }

    public Response noContent() {
        return answer(204).build();
    }

    public Response authorisationStarted(ScaWire.Sca sca) {
        return answer(201, sca)
                .header("ASPSP-SCA-Approach", sca.page() == null ? null : "REDIRECT")
                .build();
    }

    public Response methodChosen(ScaWire.Sca sca) {
        return answer(200, sca)
                .header("ASPSP-SCA-Approach", sca.page() == null ? "DECOUPLED" : "REDIRECT")
                .build();
    }

    public Response.ResponseBuilder answer(int status, Record body) {
        return answer(status).type(MediaType.APPLICATION_JSON).entity(BerlinJson.write(body));
    }

    private Response.ResponseBuilder answer(int status) {
        return Response.status(status).header("X-Request-ID", requestId).header("Cache-Control", "no-store");
    }
}
