package io.wisense;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import io.wisense.promises.ProductClasses;
import io.wisense.signal.Method;
import java.time.Instant;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] PLAIN_JAVA = {
    "io.wisense.signal..", "io.wisense.rooms..", "io.wisense.tracker..", "io.wisense.alerts.."
  };
  private static final JavaClasses PRODUCT = ProductClasses.ALL;

  /** A released class that must keep its package, and only passes calls on to its successor. */
  private static final DescribedPredicate<JavaClass> RELEASED_FORWARDER =
      DescribedPredicate.describe("deprecated", type -> type.isAnnotatedWith(Deprecated.class));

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
  void nothingImportsTheLab() {
    String[] lab = {"io.wisense.lab..", "io.wisense.evaluation..", "io.wisense.bench.."};
    noClasses()
        .that()
        .resideOutsideOfPackages(lab)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(lab)
        .check(PRODUCT);
  }

  @Test
  void importsBetweenPackagesRunOneWay() {
    slices()
        .matching("io.wisense.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(RELEASED_FORWARDER, DescribedPredicate.alwaysTrue())
        .check(PRODUCT);
  }

  @Test
  void nothingUsesAClassThatIsKeptOnlyForAnEarlierRelease() {
    noClasses()
        .that(DescribedPredicate.not(RELEASED_FORWARDER))
        .should()
        .dependOnClassesThat(
            RELEASED_FORWARDER.and(JavaClass.Predicates.resideInAPackage("io.wisense..")))
        .check(PRODUCT);
  }

  @Test
  void onlyTheFactoryAsksWhichProfileItIsIn() {
    noClasses()
        .that()
        .resideInAPackage("io.wisense.signal.*")
        .and()
        .resideOutsideOfPackage("..chain")
        .and(DescribedPredicate.not(RELEASED_FORWARDER))
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Method.class)
        .check(PRODUCT);
  }

  @Test
  void noPackageHoldsMoreThanTwentyClasses() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, classes) -> assertThat(classes).as(name).isLessThanOrEqualTo(20));
  }

  @Test
  void everyPackageIsCheckedForNulls() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }
}
