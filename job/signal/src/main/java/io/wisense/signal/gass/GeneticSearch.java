package io.wisense.signal.gass;

import io.jenetics.DoubleChromosome;
import io.jenetics.DoubleGene;
import io.jenetics.EliteSelector;
import io.jenetics.Genotype;
import io.jenetics.Mutator;
import io.jenetics.TournamentSelector;
import io.jenetics.UniformCrossover;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionResult;
import io.jenetics.util.RandomRegistry;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** A genetic search with elitism over genes in [0, 1). The same seed gives the same winner. */
record GeneticSearch(int individuals, int generations) {
  private static final double CROSSOVER_PROBABILITY = 0.5;
  private static final double MUTATION_PROBABILITY = 0.1;

  /** Returns the fittest genes found, starting from {@code ancestors} and random individuals. */
  double[] maximise(
      int genes, ToDoubleFunction<double[]> fitness, List<double[]> ancestors, long seed) {
    // Jenetics would otherwise share a thread pool and a random source, and never repeat itself.
    return RandomRegistry.with(
        new SplittableRandom(seed),
        random ->
            values(
                Engine.builder(
                        (Genotype<DoubleGene> genotype) -> fitness.applyAsDouble(values(genotype)),
                        DoubleChromosome.of(0, 1, genes))
                    .executor(Runnable::run)
                    .populationSize(individuals)
                    .survivorsSelector(
                        new EliteSelector<>(1, new TournamentSelector<DoubleGene, Double>(3)))
                    .alterers(
                        new UniformCrossover<>(CROSSOVER_PROBABILITY, 0.5),
                        new Mutator<>(MUTATION_PROBABILITY))
                    .build()
                    .stream(ancestors.stream().map(GeneticSearch::genotype).toList())
                    .limit(generations)
                    .collect(EvolutionResult.toBestGenotype())));
  }

  private static double[] values(Genotype<DoubleGene> genotype) {
    return genotype.chromosome().as(DoubleChromosome.class).toArray();
  }

  private static Genotype<DoubleGene> genotype(double[] values) {
    return Genotype.of(
        DoubleChromosome.of(Arrays.stream(values).mapToObj(v -> DoubleGene.of(v, 0, 1)).toList()));
  }
}
