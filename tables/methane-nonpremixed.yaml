# Methane and air that enter apart, for flames.
# Bring your own mechanism: rk build methane-nonpremixed.yaml --mechanism FILE
mixing: non-premixed
fuel: CH4
oxidizer: O2:1, N2:3.76
fuel-temperature: 300 K
oxidizer-temperature: 300 K
pressure: 1 atm
tolerance: 0.05
