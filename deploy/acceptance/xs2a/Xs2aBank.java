package bank;

import de.adorsys.psd2.xs2a.config.EnableXs2aInterface;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.domain.EntityScan;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** Starts XS2A's interface, its consent store and its stub bank in one process. Its own starter is not published. */
@EnableXs2aInterface
@EnableJpaRepositories({"de.adorsys.psd2.consent.repository", "de.adorsys.psd2.event", "de.adorsys.psd2.report"})
@EntityScan({"de.adorsys.psd2.consent.domain", "de.adorsys.psd2.event", "de.adorsys.psd2.report"})
@SpringBootApplication(scanBasePackages = "de.adorsys.psd2")
public class Xs2aBank {
    public static void main(String[] arguments) {
        SpringApplication.run(Xs2aBank.class, arguments);
    }
}
