# Calls each function that NAME.in has states for, in the working folder. Writes its results to NAME.out, and their
# derivatives along the states in NAME.along to NAME.slopes. Prints what is wrong with its types.
include("duals.jl")
include(joinpath(pwd(), "Teos.jl"))

const HOSTILE = (Inf, -Inf, -1.0, -1e300, 1e300, 5e-324)

rows(path) = [parse.(Float64, split(line)) for line in eachline(path)]
listed(@nospecialize(results)) = results isa Real ? Any[results] : Any[results...]
save(path, lines) = write(path, join((join(line, " ") for line in lines), "\n"))
bytes_allocated(f::F, state) where {F} = @allocated f(state...)

function has_type(@nospecialize(f), @nospecialize(arguments), @nospecialize(wanted))
    type = only(Base.return_types(f, arguments))
    return isconcretetype(type) && all(in((wanted, Bool)), type <: Real ? [type] : fieldtypes(type))
end

for name in ARGS
    f, states = getfield(Teos, Symbol(name)), rows("$name.in")
    save("$name.out", [Float64.(listed(f(state...))) for state in states])
    for position in eachindex(states[1]), value in HOSTILE
        f(setindex!(copy(states[1]), value, position)...)
    end
    bytes_allocated(f, Tuple(states[1]))
    bytes_allocated(f, Tuple(states[1])) == 0 || println("$name allocates")
    for type in (Float64, Float32)
        has_type(f, fill(type, length(states[1])), type) || println("$name does not keep $type")
    end
    if isfile("$name.along")
        moving = [Any[isnan(slope) ? x : Dual(x, slope) for (x, slope) in zip(pair...)] for pair in zip(states, rows("$name.along"))]
        save("$name.slopes", [[result.slope for result in listed(f(state...))] for state in moving])
    end
end
