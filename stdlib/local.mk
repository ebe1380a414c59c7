# The standard library and the examples keep their folders when they are installed.
nobase_dist_pkgdata_DATA = \
    stdlib/central_composite.scm stdlib/competitive_planning.scm stdlib/competitive_planning_linear.scm \
    stdlib/dual_channel.scm stdlib/emission_trading.scm stdlib/fuel_pricing.scm stdlib/fuel_pricing_centralised.scm \
    stdlib/least_squares.scm stdlib/plackett_burman.scm stdlib/pricing_inventory.scm stdlib/response_surface.scm \
    stdlib/emission_trading_cuts.scm stdlib/parts/channel_cuts.scm stdlib/parts/fuel_network.scm \
    stdlib/parts/production_plan.scm
nobase_dist_pkgdata_DATA += \
    models/benders.scm models/cargo.scm models/cattle_feed.scm models/column_generation.scm models/cournot.scm \
    models/careless_carrier.scm models/customs.scm models/markups.scm models/rival_shops.scm models/three_tiers.scm \
    models/diet.scm models/farmer.scm models/generators.scm models/grain_trade.scm models/irrigation.scm \
    models/newsvendor.scm models/order_sizes.scm models/pooling.scm models/power_mix.scm \
    models/subtour_elimination.scm models/toll_road.scm models/competitive_planning/case.scm \
    models/competitive_planning/planning_case.dat models/competitive_planning/planning_elastic.dat \
    models/competitive_planning/planning_small.dat models/competitive_planning/study.scm \
    models/dual_channel/case.scm models/dual_channel/channel_case.dat models/emission_trading/case.scm \
    models/emission_trading/emission_case.dat models/emission_trading/emission_small.dat \
    models/emission_trading/emission_tiny.dat models/emission_trading/study.scm models/fuel_pricing/case.scm \
    models/fuel_pricing/fuel_case.dat models/fuel_pricing/retailers.scm models/fuel_pricing/study.scm \
    models/pricing_inventory/case.scm models/pricing_inventory/chain.dat models/pricing_inventory/chain.scm \
    models/pricing_inventory/inventory_case.dat models/pricing_inventory/method.scm \
    models/pricing_inventory/response_surface_case.dat models/pricing_inventory/published.scm \
    models/pricing_inventory/table_4.scm models/competitive_planning/tables.scm \
    models/dual_channel/channel_online.dat models/dual_channel/study.scm models/emission_trading/emission_paper.dat

# A command that is not installed finds both folders beside itself, wherever it was built.
EXTRA_echelon_DEPENDENCIES += links.stamp
CLEANFILES += links.stamp
links.stamp:
	$(AM_V_GEN)for name in stdlib models; do test -d $$name || ln -sfn '$(abs_srcdir)'/$$name $$name; done; touch $@
clean-local:
	for name in stdlib models; do test ! -L $$name || rm $$name; done
