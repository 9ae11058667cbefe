import java.util.UUID;
import org.openapitools.client.ApiClient;
import org.openapitools.client.api.PaymentsApi;
import org.openapitools.client.api.SandboxApi;
import org.openapitools.client.model.NewPayment;
import org.openapitools.client.model.Payment;
import org.openapitools.client.model.PaymentStatus;
import org.openapitools.client.model.SandboxPay;

/** Takes a sandbox payment with the client that openapi-generator writes. Its arguments are Girolane's URL and a key. */
public class GeneratedClient {
    public static void main(String[] arguments) throws Exception {
        ApiClient client = new ApiClient().setRequestInterceptor(request -> request.header("Authorization", "Bearer " + arguments[1]));
        client.updateBaseUri(arguments[0]);
        PaymentsApi payments = new PaymentsApi(client);

        Payment payment = payments.createPayment(new NewPayment().amount(4500L).currency("EUR"), UUID.randomUUID().toString(), null);
        new SandboxApi(client).paySandboxPayment(payment.getId(), new SandboxPay(), null, null);

        for (int tries = 0; tries < 600 && payment.getStatus() != PaymentStatus.SETTLED; tries++) {
            Thread.sleep(200);
            payment = payments.getPayment(payment.getId(), null);
        }
        System.out.println(payment.getId() + " is " + payment.getStatus() + ", with " + payment.getAmountReceived() + " received");
    }
}
