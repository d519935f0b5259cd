package io.wisense;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import io.wisense.promises.ProductClasses;
import java.time.Instant;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] PLAIN_JAVA = {"io.wisense.signal..", "io.wisense.alerts.."};
  private static final JavaClasses PRODUCT = ProductClasses.ALL;

  @Test
  void signalCodeAndAlertRulesKnowNeitherFlinkNorKafka() {
    noClasses()
        .that()
        .resideInAnyPackage(PLAIN_JAVA)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.flink..", "..kafka..", "io.wisense.job..")
        .check(PRODUCT);
  }

  @Test
  void signalCodeAndAlertRulesReadNoClockAndNoSharedRandomness() {
    noClasses()
        .that()
        .resideInAnyPackage(PLAIN_JAVA)
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(Math.class, "random")
        .check(PRODUCT);
  }

  @Test
  void onlyTheEmbeddedStackKnowsTheBroker() {
    classes()
        .that()
        .resideOutsideOfPackage("io.wisense.embedded..")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackage("kafka..")
        .check(PRODUCT);
  }

  @Test
  void importsBetweenPackagesRunOneWay() {
    slices().matching("io.wisense.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void everyPackageIsCheckedForNulls() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }
}
