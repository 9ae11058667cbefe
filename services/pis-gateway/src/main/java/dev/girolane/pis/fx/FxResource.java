package dev.girolane.pis.fx;

import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.psd2.HttpTpp;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.TppErrors;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path("/psd2/paymentinitiation/v1/fx")
@Tag(name = "PSD2 payments")
@RequiresScope(Scope.PAYMENTINITIATION)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class FxResource {
    private final FxQuotes quotes;

    FxResource(FxQuotes quotes) {
        this.quotes = quotes;
    }

    @POST
    @Operation(summary = "Get an FX quote")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = PaymentWire.NewQuote.class)))
    @APIResponseSchema(value = PaymentWire.Quote.class, responseCode = "201")
    public Uni<Response> createFxQuote(@Context RoutingContext http, String body) {
        HttpTpp tpp = Tpp.of(http);
        return quotes.create(tpp, BerlinJson.readRequest(body, PaymentWire.NewQuote.class))
                .map(stored -> tpp.answer(201, stored.view()).build());
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }
}
