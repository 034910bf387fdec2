# Model-translated from ../en/drive.ftl, which has the comments for translators.

drive-day = 第 { $day }/{ $days } 天
drive-first-day = 路上还有 { $learners } 个学习器，你和它们一样，现在还一无所知。请让你的 { $days } 次出行用时尽量短。
drive-yesterday =
    { $game ->
       *[trips] 昨天的路线（{ $route }）花了你 { $payoff }。每条路上标的是你在那里遇到的平均用时。
        [rewards] 昨天的路线（{ $route }）让你得到 { $payoff }。每条路上标的是你在那里得到的平均奖励。
    }
drive-yesterday-reported = 昨天的路线（{ $route }）的报告值为 { $payoff }。在这个博弈中，单次报告可能与真实值相差很远。每条路上标的是你收到的报告的平均值。
drive-yesterday-total = 昨天的路线（{ $route }）的报告值为 { $payoff }。你只能看到全程的结果。你至今的平均值：{ $notes }。
drive-route-note = { $route } { $payoff }
drive-includes-tolls = 两者都含通行费。
drive-set-off = 点击一条带标记的道路，出发前往 { $destination }。
drive-go-on = 点击一条带标记的道路，继续前往 { $destination }。
drive-turn = 去 { $junction }

drive-finished = { $days } 天已全部开完
drive-totals =
    { $game ->
       *[trips] 你的出行共用时 { $own }。如果每天都走最佳固定路线（{ $route }），用时会是 { $best }。
        [rewards] 你的出行共得到 { $own }。如果每天都走最佳固定路线（{ $route }），会得到 { $best }。
    }
drive-no-regret = 你做得一样好，所以你的遗憾是 0。
drive-negative-regret = 你比它还要好 { $gain }，所以你的遗憾小于 0。
drive-regret = 两者相差 { $regret }，这就叫作你的遗憾。
drive-diary-total = 合计
drive-diary-note = 最佳固定路线：{ $route }。表中是真实数值（{ $unit }），含通行费。
drive-learners-regret = { $learners } 个学习器的平均遗憾为 { $regret }。
drive-beat-none = 没有一个比你差。
drive-beat-all = 你胜过了所有学习器。
drive-beat-some = 你胜过了其中 { $beaten } 个。

drive-begun-again = 你回到了第一天。
drive-turn-back = 退回
drive-back-a-day = 退回一天
drive-refused-no-roads = 这个博弈没有可以开车的道路。请打开一座城镇，或在默认的城镇里开车。
drive-refused-no-choice = 开车至少需要两条可选的路线，以及另一名可供比较的司机。
drive-refused-not-a-drive = 这不适用于驾驶模式：驾驶时每天只选一次，路线固定，也没有事件。
drive-refused-all-driven = { $days } 天已全部开完。
drive-refused-road = 从你现在的位置走不了那条路。请选一条带标记的路。

ui-drive-bar =
    .aria-label = 当一回司机
ui-drive-title = 当一回司机
ui-drive-back = 退回
ui-drive-repeat = 和昨天一样
ui-drive-again = 再开一次
ui-drive-diary = 行车日志
ui-drive-diary-close =
    .aria-label = 关闭行车日志
ui-drive-diary-day = 天
ui-drive-diary-route = 你的路线
ui-drive-diary-own = 你
ui-drive-diary-best = 最佳路线
ui-drive-diary-lost = 遗憾
ui-drive-close =
    .aria-label = 停止驾驶
    .title = 停止驾驶
ui-drive-invitation = <b>当一回司机。</b>连续 20 天自己选路线，看看你能否胜过学习器。
ui-drive-here = 用当前地图
ui-drive-start = 开始驾驶
