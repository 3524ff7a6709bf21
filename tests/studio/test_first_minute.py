from harness import StudioTest


class FirstMinute(StudioTest):
    def test_from_a_shape_to_a_result(self):
        self.open()
        self.ask("parts.add_shape", words="flange 200 80 150 8 14 x6")
        self.ask("material.add_sheet", width="1000", height="500")
        self.nest()
        self.check_accessibility()
        self.go_to("Cut")
        result = self.judge(self.download("Result"))
        self.assertEqual(len(result["layouts"][0]["placements"]), 6)
