models:
  - name: migration_model_fits
    config: {meta: {method: state_space_model}}
    description: One row per scenario and direction, with how its fit went.
    data_tests:
      - unique_key:
          name: migration_model_fits_key
          arguments:
            columns: [scenario, direction]
    columns:
      - name: scenario
        data_type: varchar
        description: The scenario.
        config: {meta: {unit: label}}
      - name: direction
        data_type: varchar
        description: in or out.
        config: {meta: {unit: label}}
      - name: has_converged
        data_type: boolean
        description: If false, the fit has no estimates anywhere.
        config: {meta: {unit: flag}}
      - name: parameters
        data_type: bigint
        description: Parameters estimated.
        config: {meta: {unit: count}}
      - name: log_likelihood
        data_type: double
        description: The exact diffuse log-likelihood, with the constant that KFAS uses.
        config: {meta: {unit: log}}
      - name: iterations
        data_type: bigint
        description: Of the optimiser.
        config: {meta: {unit: count}}
      - name: largest_gradient
        data_type: double
        description: At the optimum, in the optimiser's units, or in standard errors on a learned model's sharp peak.
        config: {meta: {unit: log}}
      - name: problem
        data_type: varchar
        description: Why the fit failed.
        config: {meta: {unit: text}}
      - name: data_origin
        data_type: varchar
        description: simulated, or supplied when the inputs are the user's own.
        config: {meta: {unit: label}}
