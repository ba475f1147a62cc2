"""The Gibbs functions of seawater and ice in the variables and units of the GSW toolbox."""
