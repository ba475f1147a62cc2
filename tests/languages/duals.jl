# A dual number with only the methods that the manual asks of a number type.
struct Dual{V<:Real} <: Real
    value::V
    slope::V
end
Dual{V}(x::Real) where {V} = Dual{V}(x, 0)
Dual{V}(x::Dual) where {V} = Dual{V}(x.value, x.slope)
Base.promote_rule(::Type{Dual{V}}, ::Type{W}) where {V, W<:Real} = Dual{promote_type(V, W)}
Base.promote_rule(::Type{Dual{V}}, ::Type{Dual{W}}) where {V, W} = Dual{promote_type(V, W)}

Base.:+(a::Dual, b::Dual) = Dual(a.value + b.value, a.slope + b.slope)
Base.:-(a::Dual, b::Dual) = Dual(a.value - b.value, a.slope - b.slope)
Base.:-(a::Dual) = Dual(-a.value, -a.slope)
Base.:*(a::Dual, b::Dual) = Dual(a.value * b.value, a.slope * b.value + a.value * b.slope)
Base.:/(a::Dual, b::Dual) = Dual(a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value)
Base.:<(a::Dual, b::Dual) = a.value < b.value
Base.:<=(a::Dual, b::Dual) = a.value <= b.value
Base.isnan(a::Dual) = isnan(a.value)
Base.round(a::Dual) = round(a.value)
Base.trunc(::Type{Int}, a::Dual) = trunc(Int, a.value)
Base.sqrt(a::Dual) = Dual(sqrt(a.value), a.slope / 2sqrt(a.value))
Base.exp(a::Dual) = Dual(exp(a.value), a.slope * exp(a.value))
Base.log(a::Dual) = Dual(log(a.value), a.slope / a.value)
Base.log1p(a::Dual) = Dual(log1p(a.value), a.slope / (1 + a.value))
Base.sin(a::Dual) = Dual(sin(a.value), a.slope * cos(a.value))
Base.atan(y::Dual, x::Dual) =
    Dual(atan(y.value, x.value), (x.value * y.slope - y.value * x.slope) / (x.value^2 + y.value^2))
